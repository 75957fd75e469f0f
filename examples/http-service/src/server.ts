import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { quote, type Order, type Refusal } from "../dist/Pricing.mjs";

type Reply = [status: number, body: unknown];

const LARGEST_BODY = 100_000;

// The compiler checks that this covers every constructor of the Coal type.
function explain(refusal: Refusal): string {
  switch (refusal.tag) {
    case "EmptyOrder":
      return "The order is empty";
    case "UnknownItem":
      return `We do not sell ${refusal._0}`;
    case "TooMany":
      return `At most ${refusal._1} of ${refusal._0} in one line`;
    case "UnknownCoupon":
      return `${refusal._0} is not a coupon`;
  }
}

async function answer(request: IncomingMessage): Promise<Reply> {
  if (request.method !== "POST" || request.url !== "/quote")
    return [404, { error: "POST an order to /quote" }];
  if (!(Number(request.headers["content-length"]) <= LARGEST_BODY))
    return [413, { error: `Send a Content-Length of at most ${LARGEST_BODY}` }];
  try {
    // The body needs no validation of its own: `quote` checks its argument against the Coal type.
    const result = quote((await json(request)) as Order.Input);
    return result.tag === "Ok" ? [200, result._0] : [422, { error: explain(result._0) }];
  } catch (error) {
    if (error instanceof TypeError || error instanceof SyntaxError) return [400, { error: error.message }];
    console.error(error);
    return [500, { error: "Something went wrong" }];
  }
}

const server = createServer(async (request, response) => {
  const [status, body] = await answer(request);
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
});

server.listen(Number(process.env.PORT ?? 8080), "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
