import type { Text } from "../catalogue";
import type { Reason } from "./kept";

const notAllowed = (message: string, help: string, reason?: Reason): Text => ({
  code: "outer-not-allowed",
  message,
  help: reason?.help ?? help,
  ...(reason && { reason: reason.name }),
});

export const jumps = {
  notInLambda: (jump: string): Text =>
    notAllowed(
      `\`${jump}\` is not in a lambda that is pasted in place, so there is no function around it to act on.`,
      "Write the lambda directly as an argument of an `@inline` function, for a parameter that is not `@noinline`.",
    ),
  inCrossinline: (jump: string): Text =>
    notAllowed(
      `\`${jump}\` is in a crossinline lambda, which may run after the function around it has returned.`,
      "Leave the lambda with a plain `return`, or call the parameter outside closures and remove `@crossinline`.",
    ),
  noFunction: notAllowed(
    "`outer.return` has no function to return from.",
    "Put the code in a function, or wrap it in `boundary((exit) => …)` and call `exit`.",
  ),
  noLoop: (jump: string): Text =>
    notAllowed(
      `\`${jump}\` has no loop around its lambda in this function.`,
      "To stop the inline function's own loop, wrap the call in `boundary((exit) => …)`; to skip one item, use `return`.",
    ),
  notAsync: notAllowed(
    "`outer.await` is in a function that is not async.",
    "Mark the function around the lambda `async`.",
  ),
  notGenerator: notAllowed(
    "`outer.yield` is in a function that is not a generator.",
    "Declare the function around the lambda with `function*`.",
  ),
  spread: (jump: string): Text => notAllowed(`\`${jump}\` takes no spread arguments.`, "Pass one value."),
  asValue: (marker: string): Text =>
    notAllowed(
      `\`${marker}\` is used as a value, but it is syntax: it does not exist at run time.`,
      "Call it directly, as in `outer.return(value)` or `boundary((exit) => …)`.",
    ),
  notPasted: (jump: string, reason: Reason | undefined): Text =>
    notAllowed(
      `\`${jump}\` is in a lambda that stays a function${reason ? `, because ${reason.why}` : ""}.`,
      "Pass the lambda to a parameter that is called in place, outside closures.",
      reason,
    ),
  boundaryNeedsLambda: (reason: Reason | undefined): Text =>
    notAllowed(
      `\`boundary\` needs a lambda that can be pasted in place${reason ? `. This one cannot, because ${reason.why}` : ""}.`,
      "Write `boundary((exit) => { … })`.",
      reason,
    ),
  exitEscapes: (name: string): Text =>
    notAllowed(
      `\`${name}\` is a jump out of its \`boundary\`, so it cannot be stored, or called from a closure.`,
      `Call \`${name}\` in the block itself, or in a lambda that is passed to an \`@inline\` function.`,
    ),
};
