version: 1
waivers:
  - rule: 7.10
    cell: bit
    reason: &proven Proven in silicon
  - rule: "7.1"
    area: [-1.5, 0, 20, 1e2]
    reason: >
      The logo is
      no circuit
  - { rule: 7.1, cell: pad, area: [0, 0, 5, 5], reason: *proven }
