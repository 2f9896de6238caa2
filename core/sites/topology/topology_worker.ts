import { serveJobs } from "../../../kernels/threads/job.ts";
import { sequencesJob, symbolsJob } from "./jobs.ts";

serveJobs([sequencesJob, symbolsJob]);
