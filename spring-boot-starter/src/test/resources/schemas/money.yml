type: number
multipleOf: 0.01
