# yaml-language-server: $schema=../docs/experiment.schema.json
# A case may hold lists of its own. Here each kind of sensor error is varied alone.
title: Missed targets and false alarms
episodes: 200
cases:
  - false_negative: [0, 0.1, 0.3]
  - false_positive: [0.0001, 0.001]
