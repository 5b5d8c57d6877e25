package dev.portcullis.sample.staff;

record NewEmployee(String email, long branchId) {}
