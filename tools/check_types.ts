// Type-checks the source, which is every tracked or new TypeScript file but the tests and their helpers.
const listing = await new Deno.Command("git", { args: ["ls-files", "-co", "--exclude-standard", "*.ts"] }).output();
const files = new TextDecoder().decode(listing.stdout).split("\n")
  .filter((file) => file !== "" && !/_test\.ts$|^(testing|system_tests)\//.test(file));
const { code } = await new Deno.Command(Deno.execPath(), { args: ["check", "--quiet", ...files] }).spawn().status;
// The browser's script needs the DOM's types, which the rest must not see.
const browser = await new Deno.Command(Deno.execPath(), { args: ["check", "--quiet", "cli/web/static/page.js"] })
  .spawn().status;
Deno.exit(listing.success ? code || browser.code : 1);
