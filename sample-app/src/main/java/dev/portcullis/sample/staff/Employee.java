package dev.portcullis.sample.staff;

record Employee(long id, String email, long branchId) {}
