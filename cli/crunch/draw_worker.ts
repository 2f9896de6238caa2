import { serveJobs } from "../../kernels/job.ts";
import { drawJob } from "./draw_job.ts";

serveJobs([drawJob]);
