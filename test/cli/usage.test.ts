import { version } from "../../package.json";
import { createProject, type Project } from "../support/packed";
import { app, inlineTs, plugin, tsconfig } from "./support";

let project: Project;
beforeAll(() => {
  project = createProject({
    ...Object.fromEntries(Object.entries(app).map(([file, text]) => [`app/${file}`, text])),
    "app/broken.json": '{\n  "compilerOptions": { "strict": 3 }\n}',
    "app/typo.json": tsconfig({ plugins: [plugin({ budjet: "1kb" })] }),
    "app/blocked.json": tsconfig({ outDir: "src/main.ts/out" }),
    "app/null.json": tsconfig({}, { files: [], references: [null] }),
    "app/cycle.json": tsconfig({}, { references: [{ path: "cycle.json" }] }),
  });
});

test("--version", () => {
  expect(inlineTs(project, "--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test("--help lists the commands, and a command's help all its flags", () => {
  expect(inlineTs(project, "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/build.*check.*expand.*report/s),
  });
  expect(inlineTs(project, "build --help").stdout).toMatch(/--watch.*--project/s);
});

test("with no command it shows the help and fails", () => {
  expect(inlineTs(project, "")).toMatchObject({ status: 2, stderr: expect.stringContaining("Usage: inline-ts") });
});

test.each([
  ["buidl", "unknown command 'buidl' (Did you mean build?)"],
  ["build -p app --wach", "Unknown compiler option '--wach'. Did you mean 'watch'?"],
  ["report --jsn", "unknown option '--jsn' (Did you mean --json?)"],
  ["build -p app --showConfig", "--showConfig compiles nothing, so run tsc for it."],
  ["build -p app main.ts", "The command takes a project, not files such as main.ts."],
  ["build --max-expansion many", "Give a whole number above 0"],
  ["build", "There is no tsconfig.json in"],
  ["check -p nowhere.json", "Cannot find the tsconfig nowhere.json."],
  ["build -p app/broken.json", "app/broken.json:2:34: "],
  ["build -p app/typo.json", "Did you mean `budget`?"],
  ["build -p app/cycle.json", "The project references form a cycle"],
  ["check -p app/null.json", "app/null.json: TypeScript cannot read it."],
  ["build -p app --budget lots", 'a size such as "20kb"'],
  ["build -p app/blocked.json", "Could not write file"],
  ["report -p app --report=app/src/main.ts/size.json", "Cannot write the report to"],
  ["report -p app --baseline old.json", "Cannot use the baseline old.json: no such file or directory."],
  ["expand missing.ts", "Cannot read missing.ts: no such file or directory."],
  ["expand app/src/main.ts:1", "app/src/main.ts:1 has no call of an inline function. Calls are on line 3."],
])("`%s` is a wrong call, told in one line", (args, message) => {
  const { status, stdout, stderr } = inlineTs(project, args);
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/^inline-ts: .*\n$/);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
});
