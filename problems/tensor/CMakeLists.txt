continuo_add_folders(continuo_problems .)
continuo_add_subdirectories()
