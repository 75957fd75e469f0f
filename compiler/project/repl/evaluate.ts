/** The process in which a REPL's programs run, so that nothing they do can end the REPL. A bundle's entry. */
export interface Request {
  /** Both are URLs. */
  readonly runtime: string;
  readonly program: string;
}

export type Reply = { readonly shown: string } | { readonly error: string };

interface Runtime {
  runAction(action: unknown): Promise<string>;
}

async function evaluate({ runtime, program }: Request): Promise<Reply> {
  try {
    const { runAction } = (await import(runtime)) as Runtime;
    const { $main } = (await import(program)) as { $main(): unknown };
    return { shown: await runAction($main()) };
  } catch (error) {
    return { error: String(error) };
  }
}

process.on("disconnect", () => process.exit());
process.on("message", async (request: Request) => {
  const reply = await evaluate(request);
  // What the program printed must be out before the REPL prints more.
  process.stdout.write("", () => process.stderr.write("", () => process.send?.(reply)));
});
