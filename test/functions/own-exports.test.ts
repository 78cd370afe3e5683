import { MillraceError, sum } from "millrace";
import { expect, test } from "vitest";
import { WAYS, watched } from "./support.ts";

test.each(WAYS)("a function that names Millrace's exports gets those that run its task (%s)", async (_, options) => {
  const { env } = watched(options);
  const probe = (_row, context) => {
    try {
      return context.get("unbound");
    } catch (error) {
      return [error instanceof MillraceError, typeof sum("n")];
    }
  };
  expect(await env.fromElements(1).map(probe).collect()).toEqual([[true, "object"]]);
});
