import { SAVE_SCRIPT } from "../core/pictures/saving/script.ts";

/** The words of a report's leading sentences. */
export function answerIn(page: string): string {
  return /<p class="answer">(.*?)<\/p>/s.exec(page)![1].replace(/<[^>]*>/g, "").replaceAll("\u00a0", " ");
}

/** A report less the script that every report has, so that a test can say that there is no other. */
export function withoutSaveScript(page: string): string {
  return page.replace(SAVE_SCRIPT.source, "");
}
