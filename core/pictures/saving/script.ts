// The one script in a report. It holds nothing of the user's, and the page's policy lets no other run.
import { Markup } from "../markup.ts";
import source from "./save_buttons.js" with { type: "text" };

export const SAVE_SCRIPT: Markup = new Markup(`<script type="module">${source}</script>`);

/** Written out, because hashing is asynchronous. The test prints the new value when the script has changed. */
export const SCRIPT_POLICY = "script-src 'sha256-44oHTbWelaB/M7BzXHKEyEYSJv3R28FaE+vmRmBxwus='";
