server.address: 127.0.0.1
spring:
  main.banner-mode: "off"
  jackson.deserialization:
    unwrap-single-value-arrays: true
    accept-float-as-int: false
