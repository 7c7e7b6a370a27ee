// The cure for a function that is passed to an inline parameter is not that for a call that stays for the same reason.
import { reasons, type Reason } from "./kept";

/** This works where the callee is not the user's to edit. */
const keepCall = (fn: string, what: string): string =>
  `If \`${fn}\` is meant to get ${what}, put \`/* @noinline */\` before its call.`;

/** Gives a reason the help that suits the lambda for `parameter` of `fn`. */
export function forLambda(reason: Reason, fn: string, parameter: string): Reason {
  switch (reason) {
    case reasons.notAwaited:
      return {
        ...reason,
        why: `it is async, and \`${fn}\` does not await it on the spot`,
        help: `Remove \`async\` from the lambda, and write \`outer.await(…)\` in place of each \`await\`, so that the function around the call waits there. ${keepCall(fn, "a promise")}`,
      };
    case reasons.notIterated:
      return {
        ...reason,
        help: `In \`${fn}\`, loop over the call of \`${parameter}\` with \`for…of\`. ${keepCall(fn, "a generator object")}`,
      };
    case reasons.asyncGenerator:
      return { ...reason, help: keepCall(fn, "an async generator") };
    default:
      return reason;
  }
}

/** The same for an inline function that is passed by its name. */
export function forPassedName(reason: Reason, name: string): Reason {
  const help = `Pass a lambda that awaits it, as in \`(x) => outer.await(${name}(x))\`.`;
  return reason === reasons.notAwaited ? { ...reason, help } : reason;
}

/** A cycle and an excess of size are reported once, and not again for all that they keep. */
export function hasOwnDiagnostic({ name }: Reason): boolean {
  return name === reasons.cycle.name || name === reasons.tooLarge.name;
}

/** A lambda that a body hands on to an inline call that stays. Its cure is that of the call, in that body. */
export function handedOn(callee: string, reason: Reason): Reason {
  return {
    name: hasOwnDiagnostic(reason) ? reason.name : reasons.usedAsValue.name,
    why: `it is handed on to \`${callee}\`, and that stays a call, since ${reason.why}`,
    help: hasOwnDiagnostic(reason) ? reason.help : `At the call of \`${callee}\`: ${reason.help}`,
  };
}
