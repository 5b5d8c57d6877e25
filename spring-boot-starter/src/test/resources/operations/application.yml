test.modules: jdbc,transaction,actuate,micrometer,health
server.address: 127.0.0.1
spring:
  main.web-application-type: servlet
  sql.init.schema-locations: classpath:operations/shop.sql
management:
  endpoints:
    web:
      exposure:
        include: health,metrics,portcullis
portcullis:
  schemas:
    order:
      rules:
        ids: required|list
        ids.*: exists:products,id
    profile:
      rules:
        email: required|email|unique:users,ignore:userId
    row:
      rules:
        - exists:products
    spare:
      rules:
        name: required|string|max:40
