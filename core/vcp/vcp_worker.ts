import { serveJobs } from "../../kernels/job.ts";
import { profileJob, twoHopJob } from "./jobs.ts";

serveJobs([profileJob, twoHopJob]);
