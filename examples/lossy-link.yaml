# yaml-language-server: $schema=../docs/experiment.schema.json
# Two lists are two factors: 2 protocols x 4 loss rates x 2 delays = 16 conditions.
title: Does the gate still pay on a bad link?
protocol: [C2, C3]
loss: [0, 10%, 30%, 50%]
latency: [0, 3]
episodes: 200
