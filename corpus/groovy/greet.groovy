#!/usr/bin/env groovy
// // # Greetings
// //
// // It is kept in `C:\\users`.
///BEGIN///
def greet(name) { "Hello, ${name}!" }
println greet('world')
///END///
