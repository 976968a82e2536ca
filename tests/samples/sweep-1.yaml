format: 1
base: configuration-1.yaml
vary: {components.physics.temperature_offset: [0, 1]}
keep: [plankton_nitrate]
responses: [plankton_nitrate]
