find_package(ZLIB REQUIRED)
continuo_add_test(text ZLIB::ZLIB)
