continuo_add_folders(continuo_problems .)
