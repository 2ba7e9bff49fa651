module.exports = require("./built.cjs")("index.cjs");
