import { serveJobs } from "../../kernels/job.ts";
import { classifyJob, ringsJob } from "./jobs.ts";

serveJobs([classifyJob, ringsJob]);
