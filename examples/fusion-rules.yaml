# yaml-language-server: $schema=../docs/experiment.schema.json
# The paper prints one fusion rule (additive), and its tables come from another (mixture).
title: The printed fusion rule beside the one behind the tables
protocol: [C1, C2, C3]
fusion: [mixture, additive]
episodes: 1000
