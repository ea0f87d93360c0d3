continuo_add_test(spectra continuo::problems continuo_process)
