// An install from git with scripts turned off has no `dist`. These files are committed, so that it can say so.
const fs = require("node:fs");
const path = require("node:path");

module.exports = function requireBuilt(name) {
  const file = path.join(__dirname, "../dist", name);
  if (fs.existsSync(file)) return require(file);
  throw new Error(
    "eslint-plugin-exhaustion was installed without being built; install it again with scripts allowed, or from a tarball that `npm pack` made.",
  );
};
