cmake_minimum_required(VERSION 3.22)
project(cusp LANGUAGES CXX)

find_package(continuo 1.0 REQUIRED)
continuo_add_plugin(cusp cusp.cpp)
