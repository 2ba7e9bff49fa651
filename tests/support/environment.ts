// The tests must do the same on a CI service as at a desk. A test that needs one of these variables sets it itself.
const CHANGES_BEHAVIOUR = /^(?:CI|CI_.*|GITHUB_.*|GITLAB_CI|FORCE_COLOR|NO_COLOR|TIMING|TSESTREE_SINGLE_RUN)$/;

for (const name of Object.keys(process.env)) if (CHANGES_BEHAVIOUR.test(name)) delete process.env[name];
