import { serveJobs } from "../../kernels/job.ts";
import { censusJob, matrixJob, rowsJob } from "./jobs.ts";

serveJobs([censusJob, matrixJob, rowsJob]);
