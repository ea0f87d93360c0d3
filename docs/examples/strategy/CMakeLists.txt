cmake_minimum_required(VERSION 3.22)
project(adams LANGUAGES CXX)

find_package(continuo 1.0 REQUIRED)
continuo_add_plugin(adams adams.cpp)
