# yaml-language-server: $schema=../docs/experiment.schema.json
# Cases keep the quorum at three quarters of the team, which crossing two lists could not.
title: Larger teams on the same grid
protocol: [C1, C2, C3]
episodes: 200
cases:
  - {agents: 4, quorum: 3}
  - {agents: 8, quorum: 6}
  - {agents: 16, quorum: 12}
