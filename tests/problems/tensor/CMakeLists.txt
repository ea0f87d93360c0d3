continuo_add_test(tensor continuo::problems continuo_process)
