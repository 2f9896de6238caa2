import { serveJobs } from "../../kernels/threads/job.ts";
import { randomJob } from "./random_job.ts";

serveJobs([randomJob]);
