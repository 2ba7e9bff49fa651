export { list } from "tar/list";
