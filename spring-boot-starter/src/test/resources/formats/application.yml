server.address: 127.0.0.1
spring:
  main.banner-mode: "off"
  messages.basename: formats/messages
  mvc.format.date-time: dd/MM/yyyy HH:mm
  webflux.format.date-time: dd/MM/yyyy HH:mm
  jackson.date-format: dd-MM-yyyy HH:mm
portcullis:
  limits.body: 1MB
  bean-validation.same-problem: true
