export { input } from "../sealed/input";
