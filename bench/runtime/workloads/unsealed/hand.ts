export { run } from "../sealed/hand";
