import { outputOfScript } from "../support/launch.js";

test("the standard library's Core is valid after every pass, and emitting it changes nothing", async () => {
  expect(Number(await outputOfScript("verify-library", []))).toBeGreaterThan(300);
});
