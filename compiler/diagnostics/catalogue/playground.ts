import type { Message } from "../diagnostic.ts";

export const foreignCall = (): Message => ({
  code: "foreign",
  message: "A foreign call needs a JavaScript file beside the module, and the playground has none.",
});
