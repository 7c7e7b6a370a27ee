import { Command, InvalidArgumentError, Option } from "commander";
import { build } from "./commands/build";
import { check } from "./commands/check";
import { expand } from "./commands/expand";
import { report } from "./commands/report";
import type { Exit } from "./exit";
import type { Flags } from "./flags";

const EPILOGUE = `
Options come from the "inline-ts/tsc" entry in the plugins of the tsconfig, and flags override them.
Exit codes: 0 for success, 1 for errors in the code, 2 for a wrong call.`;

const FLAGS_OF_TSC = ["[tsc flags...]", "compiler options, such as --outDir dist or --noEmit"] as const;

/** The grammar of the command. Parsing runs the command and sets the exit code. */
export function createCommandLine(): Command {
  const program = new Command("inline-ts")
    .description("Expands the calls of functions marked /** @inline */.")
    .version(require("../../../package.json").version, "-v, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .exitOverride()
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(`${asOneLine(text)}\n`) })
    .addHelpText("afterAll", EPILOGUE)
    .option("-p, --project <tsconfig>", "the tsconfig or its folder (default: the nearest one)")
    .option("--report [path]", "show the size report, or write it to a .json, .html or .md file")
    .option("--no-report", "write no report, whatever the tsconfig says")
    .option("--budget <size>", "the most growth allowed, such as 20kb or 5%")
    .addOption(new Option("--mode <mode>", "which calls to expand").choices(["all", "required"]))
    .option("--max-expansion <nodes>", "the most syntax nodes that one call may grow to", wholeNumber)
    .option("--diagnostic <code=level>", "set a diagnostic to error, warn, info or off; repeatable", addLevel)
    .option("--include <glob>", "expand calls only in these files; repeatable", addGlob)
    .option("--exclude <glob>", "leave these files alone; repeatable", addGlob);

  function run(action: (flags: Flags, argument: string) => Exit): (this: Command) => void {
    return function () {
      const ofCompiler = this.registeredArguments[0]?.variadic ? this.args : [];
      process.exitCode = action({ ...this.optsWithGlobals<Flags>(), ofCompiler }, this.args[0]);
    };
  }

  program
    .command("build")
    .description("compile the project and those that it refers to")
    .argument(...FLAGS_OF_TSC)
    .allowUnknownOption()
    .option("-b, --build [projects...]", "build these projects, and apply tsc's flags to those that they refer to")
    .addOption(new Option("-w, --watch", "build again whenever a file changes").conflicts("clean"))
    .option("--clean", "delete what a build writes")
    .option("-f, --force", "write every file again, also in an incremental project")
    .addOption(new Option("--verbose", "taken as by tsc --build, and ignored").hideHelp())
    .option("--library", "also write what other projects need to expand this one's inline functions")
    .action(run(build));
  program
    .command("check")
    .description("show all diagnostics, and emit nothing")
    .argument(...FLAGS_OF_TSC)
    .allowUnknownOption()
    .option("--json", "print them as a JSON array")
    .action(run(check));
  program
    .command("expand")
    .description("print what a file becomes, or with FILE:LINE one call")
    .argument("<file[:line]>")
    .action(run(expand));
  program
    .command("report")
    .description("show what inlining costs in size, and emit nothing")
    .option("--baseline <old.json>", "also show what changed since an earlier JSON report")
    .addOption(new Option("--json", "print JSON in place of the table").conflicts("markdown"))
    .option("--markdown", "print Markdown in place of the table")
    .action(run(report));
  return program;
}

function asOneLine(error: string): string {
  return error.trim().replace("error:", "inline-ts:").replaceAll("\n", " ");
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number above 0, such as 200000.");
  return Number(text);
}

function addLevel(text: string, levels: Record<string, string> = {}): Record<string, string> {
  const match = /^([^=]+)=(.+)$/.exec(text);
  if (!match) throw new InvalidArgumentError("Write it as in lambda-copied=error.");
  return { ...levels, [match[1]]: match[2] };
}

function addGlob(glob: string, globs: string[] = []): string[] {
  return [...globs, glob];
}
