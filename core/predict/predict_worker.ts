import { serveJobs } from "../../kernels/threads/job.ts";
import { countingJob } from "./candidates.ts";
import { boostingJob, examplesJob, scoringJob } from "./jobs.ts";

serveJobs([countingJob, examplesJob, boostingJob, scoringJob]);
