# yaml-language-server: $schema=../docs/experiment.schema.json
# The worked example of docs/guide-networks.md: 4 protocols x 6 channels.
title: Does C3 keep its lead under bursts, a tight link and a short radio range?
protocol: [C0, C1, C2, C3]
congestion: false
episodes: 2000
cases:
  - {loss: 0}                     # a perfect channel
  - {loss: 0.3}                   # each copy lost on its own
  - {loss: 0.3, burst: 20}        # the same rate, in outages of 20 ticks on average
  - {bandwidth: 4}                # a C2 or C3 summary takes about 10 ticks
  - {range: 15}                   # the agents start 49 cells apart
  - {loss: 0.3, burst: 20, bandwidth: 4, range: 15}
