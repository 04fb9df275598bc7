# Use this file with: faultline run --config faultline.yaml
# A flag wins over the same setting here. Paths are relative to this file.

# The model to evaluate, as provider:name, or a list. This one is simulated, and needs no key.
# Real ones look like openai:gpt-4o-mini or ollama:qwen2.5-coder.
model: sim:average

# A bank: this folder, a file, or `core` for the built-in one. `faultline verify challenges` checks it.
# With `designer` instead, a model writes new challenges as the run goes.
challenges: challenges

# `flat` asks each challenge once. `mcts` looks for the level at which the model breaks.
search: flat

# `direct` makes one call for each challenge. `repair` also lets the model test and retry.
strategy: direct

# The run stops at this many US dollars, and can be resumed.
# maxCost: 5

# To write a bank for your own domain: faultline design --config faultline.yaml --out bank.jsonl
# designer: openai:gpt-4o
# concepts:
#   - { name: joins, description: merging tables on keys }
#   - { name: windows, description: rolling and cumulative figures }
# python: /path/to/venv/bin/python
# packages: [pandas, numpy]
# context: notes.md
