import { serveJobs } from "../../kernels/threads/job.ts";
import { censusJob } from "./census_jobs.ts";

serveJobs([censusJob]);
