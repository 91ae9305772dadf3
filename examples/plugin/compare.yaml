# Needs --plugin: see docs/guide-plugin.md.
title: Postcards beside the entropy gate
protocol: [C3, postcard]
loss: [0, 0.3]
episodes: 1000
