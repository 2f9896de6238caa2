import { serveJobs } from "../../kernels/threads/job.ts";
import { censusJob, matrixJob, rowsJob, tabulationJob } from "./jobs.ts";
import { similarityJob } from "./similarity_rows.ts";

serveJobs([censusJob, tabulationJob, matrixJob, rowsJob, similarityJob]);
