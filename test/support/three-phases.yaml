# A short run that still reaches every phase.
budget: 11
mcts: { phase1: { share: 0.72 }, phase2: { share: 0.1 }, phase3: { threshold: 0, variations: 2 } }
timeout: 0.5
judge: tester # A judge takes twice the time, and has tests of its own.
