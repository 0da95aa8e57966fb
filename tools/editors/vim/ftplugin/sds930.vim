call snobol#set_up_buffer('sds930', '*')
