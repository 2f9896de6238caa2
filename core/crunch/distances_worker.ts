import { serveJobs } from "../../kernels/job.ts";
import { distanceJob } from "./distances.ts";

serveJobs([distanceJob]);
