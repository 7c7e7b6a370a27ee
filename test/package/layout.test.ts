import { createProject } from "../support/packed";

test("a project loads the packed package", () => {
  const project = createProject({ "main.js": 'import { is } from "inline-ts"; console.log(typeof is);' });
  expect(project.stdoutOf(["main.js"])).toBe("function");
});
