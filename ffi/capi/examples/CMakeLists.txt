cmake_minimum_required(VERSION 3.16)
project(dispgb_examples C CXX)

find_package(dispgb 0.1 REQUIRED)
find_package(Threads REQUIRED)

add_executable(solve solve.c)
target_link_libraries(solve PRIVATE dispgb::static)

add_executable(terms terms.cpp)
target_link_libraries(terms PRIVATE dispgb::dispgb Threads::Threads)
