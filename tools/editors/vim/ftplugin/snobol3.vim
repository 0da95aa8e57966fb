call snobol#set_up_buffer('snobol3', '*')
