import fc from "fast-check";

// Every property is seeded. SEED and RUNS in the environment search further.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261221), numRuns: Number(process.env.RUNS ?? 200) });
