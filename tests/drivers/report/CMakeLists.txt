if(TARGET continuo_report)
  continuo_add_test(report continuo_report continuo_process)
endif()
